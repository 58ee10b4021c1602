package org.springframework.sibling;

import dev.liveconf.Reloadable;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** A component that is in Spring's namespace, but not in its application's package. */
@Component
@Reloadable
public class Reception {

	@Value("${vet}")
	private String vet;

	public String vet() {
		return this.vet;
	}

}
