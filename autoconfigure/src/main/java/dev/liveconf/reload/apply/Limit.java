package dev.liveconf.reload.apply;

import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.springframework.boot.context.properties.bind.Binder;

/**
 * One number that a key sets on something that is running.
 *
 * @param key the key
 * @param configured gives the number that a cold start would set
 * @param actual gives the number that it has
 */
record Limit(String key, ToIntFunction<Binder> configured, IntSupplier actual) {

	/**
	 * Return a limit whose key only counts if it is positive.
	 */
	static Limit positive(String key, int otherwise, IntSupplier actual) {
		return new Limit(key,
				(binder) -> binder.bind(key, Integer.class)
					.map((value) -> (value > 0) ? value : otherwise)
					.orElseGet(() -> otherwise),
				actual);
	}

	/**
	 * Return the keys of those that have their configured number. Something else, such as
	 * a customizer, decides the others.
	 */
	static Set<String> keysOf(AppliedConfig applied, Limit... limits) {
		return Stream.of(limits).filter((limit) -> limit.obeys(applied)).map(Limit::key).collect(Collectors.toSet());
	}

	private boolean obeys(AppliedConfig applied) {
		int actual = this.actual.getAsInt();
		return actual == this.configured.applyAsInt(applied.last())
				|| actual == this.configured.applyAsInt(applied.wanted());
	}

	/**
	 * Return the number that it should have next.
	 */
	int next(AppliedConfig applied, Binder next) {
		return obeys(applied) ? this.configured.applyAsInt(next) : this.actual.getAsInt();
	}

	/**
	 * Set a lower and an upper limit, in the order that never has the lower above the
	 * upper.
	 */
	static void setRange(int lower, int upper, int formerUpper, IntConsumer setLower, IntConsumer setUpper) {
		if (upper > formerUpper) {
			setUpper.accept(upper);
			setLower.accept(lower);
		}
		else {
			setLower.accept(lower);
			setUpper.accept(upper);
		}
	}

}
