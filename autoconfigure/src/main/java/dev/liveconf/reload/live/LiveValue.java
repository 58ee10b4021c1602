package dev.liveconf.reload.live;

import java.util.Objects;

import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.model.usage.KeyReads;
import dev.liveconf.reload.generation.Rebuildable;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;

/**
 * The value behind a {@code @Value Live<T>}. The container resolves and converts it, as
 * it would for a plain {@code T}.
 */
final class LiveValue implements Rebuildable {

	private final String name;

	private final String expression;

	private final DependencyDescriptor descriptor;

	private final ConfigurableListableBeanFactory beanFactory;

	private final KeyReads reads;

	private final Instance first;

	LiveValue(String name, String expression, DependencyDescriptor live, ConfigurableListableBeanFactory beanFactory,
			KeyReads reads) {
		this.name = name;
		this.expression = expression;
		this.descriptor = new DependencyDescriptor(live);
		this.descriptor.increaseNestingLevel();
		this.beanFactory = beanFactory;
		this.reads = reads;
		BeanInputs inputs = new BeanInputs();
		this.first = new Instance(resolve(inputs, true), inputs);
	}

	private @Nullable Object resolve(BeanInputs inputs, boolean first) {
		BeanCreation creation = new BeanCreation(this.reads, this.name, () -> first, inputs);
		try (creation) {
			return this.beanFactory.resolveDependency(this.descriptor, null);
		}
	}

	@Override
	public String name() {
		return this.name;
	}

	@Override
	public String description() {
		return "@Value(\"" + this.expression + "\")";
	}

	@Override
	public Instance first() {
		return this.first;
	}

	@Override
	public Instance build(BeanInputs inputs, Instance running) {
		Object value = resolve(inputs, false);
		return new Instance(Objects.deepEquals(value, running.value()) ? running.value() : value, inputs);
	}

}
