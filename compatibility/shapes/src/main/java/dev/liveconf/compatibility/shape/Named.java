package dev.liveconf.compatibility.shape;

/**
 * A source that is an ordinary class.
 */
public class Named implements Source {

	private final String name;

	public Named(String name) {
		this.name = name;
	}

	@Override
	public String get() {
		return this.name;
	}

}
