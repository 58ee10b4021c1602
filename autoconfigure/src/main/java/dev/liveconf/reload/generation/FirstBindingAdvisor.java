package dev.liveconf.reload.generation;

import java.util.function.Supplier;

import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.binding.SharedObjects;
import dev.liveconf.model.binding.StartupOnly;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.usage.BeanCreation;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/**
 * Watches Boot bind each properties bean, to learn its random values and what it
 * overwrote.
 */
public final class FirstBindingAdvisor implements ConfigurationPropertiesBindHandlerAdvisor, StartupOnly {

	private final Supplier<PropertiesTypes> types;

	private final PropertiesInstantiator instantiator;

	private final PropertiesInstances instances;

	public FirstBindingAdvisor(Supplier<PropertiesTypes> types, PropertiesInstantiator instantiator,
			PropertiesInstances instances) {
		this.types = types;
		this.instantiator = instantiator;
		this.instances = instances;
	}

	@Override
	public BindHandler apply(BindHandler parent) {
		BeanCreation creation = BeanCreation.current();
		PropertiesType type = (creation != null) ? this.types.get().ofBean(creation.beanName()) : null;
		if (creation == null || type == null) {
			return parent;
		}
		SharedObjects shared = type.isApplicationType() ? this.instantiator.sharedObjects(type) : null;
		BindHandler handler = this.instances.first(type)
			.randomValues()
			.handler((shared != null) ? shared.observing(parent) : parent);
		creation.setBinding(true);
		return new AbstractBindHandler(handler) {

			@Override
			public void onFinish(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
					@Nullable Object result) throws Exception {
				super.onFinish(name, target, context, result);
				creation.setBinding(context.getDepth() > 0);
			}

		};
	}

}
