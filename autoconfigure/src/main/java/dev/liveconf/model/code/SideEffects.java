package dev.liveconf.model.code;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

/**
 * What the byte code that builds an object shows it to do besides.
 *
 * @param shared the state outside the object that it writes to
 * @param unknown whether it also runs code that could not be followed
 * @param mayRefuse whether it has checks of its own, which a value can fail
 */
public record SideEffects(Set<SharedState> shared, boolean unknown, boolean mayRefuse) {

	/**
	 * Those of code that only fills in its own object.
	 */
	public static final SideEffects NONE = new SideEffects(Set.of(), false, false);

	public boolean writesSharedState() {
		return !this.shared.isEmpty();
	}

	public boolean isHarmless() {
		return !this.unknown && !writesSharedState();
	}

	public SideEffects and(SideEffects other) {
		Set<SharedState> both = new HashSet<>(this.shared);
		both.addAll(other.shared);
		return new SideEffects(both, this.unknown || other.unknown, this.mayRefuse || other.mayRefuse);
	}

	/**
	 * Run the code, and note how to take back what it writes, even if it then throws.
	 * @param <T> the type of its result
	 * @param code the code
	 * @param undo takes the steps that put each former value back, unless someone else
	 * has written since
	 * @return its result
	 */
	public <T> T run(Supplier<T> code, Consumer<Runnable> undo) {
		Map<SharedState, @Nullable Object> before = new HashMap<>();
		this.shared.forEach((state) -> before.put(state, state.get()));
		try {
			return code.get();
		}
		finally {
			before.forEach((state, former) -> {
				Object written = state.get();
				if (!Objects.equals(former, written)) {
					undo.accept(() -> state.replace(written, former));
				}
			});
		}
	}

}
