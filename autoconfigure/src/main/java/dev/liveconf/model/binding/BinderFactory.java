package dev.liveconf.model.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import dev.liveconf.model.type.PropertiesType;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.ConfigurationPropertiesBinding;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Bindable.BindRestriction;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PlaceholdersResolver;
import org.springframework.boot.context.properties.bind.handler.IgnoreErrorsBindHandler;
import org.springframework.boot.context.properties.bind.handler.IgnoreTopLevelConverterNotFoundBindHandler;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.UnboundElementsSourceFilter;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.boot.env.ConfigTreePropertySource;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.ConditionalGenericConverter;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.format.support.FormattingConversionService;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.Validator;

/**
 * Builds binders and bind handlers from the same beans, in the same order, as Boot does
 * for {@code @ConfigurationProperties}. Boot's own are not public, and read only the
 * running environment.
 */
public final class BinderFactory {

	private final ConfigurableApplicationContext context;

	private final Supplier<List<ConversionService>> conversionServices = SingletonSupplier
		.of(this::findConversionServices);

	private final Supplier<List<ConfigurationPropertiesBindHandlerAdvisor>> advisors = SingletonSupplier
		.of(this::findAdvisors);

	public BinderFactory(ConfigurableApplicationContext context) {
		this.context = context;
	}

	public Binder binder(Iterable<ConfigurationPropertySource> sources, PlaceholdersResolver placeholders) {
		return new Binder(sources, placeholders, this.conversionServices.get(),
				this.context.getBeanFactory()::copyRegisteredEditorsTo, null, null);
	}

	/**
	 * Return the handlers for a type.
	 * @param type the type to bind
	 * @param validation wraps the handlers where Boot would add validation
	 */
	public BindHandler handler(PropertiesType type, UnaryOperator<BindHandler> validation) {
		BindHandler handler = new NestedPropertiesHandler(new IgnoreTopLevelConverterNotFoundBindHandler());
		if (type.annotation().ignoreInvalidFields()) {
			handler = new IgnoreErrorsBindHandler(handler);
		}
		if (!type.annotation().ignoreUnknownFields()) {
			handler = new NoUnboundElementsBindHandler(handler, new UnboundElementsSourceFilter());
		}
		handler = validation.apply(new BindingAdvisor().apply(handler));
		for (ConfigurationPropertiesBindHandlerAdvisor advisor : this.advisors.get()) {
			handler = advisor.apply(handler);
		}
		return handler;
	}

	/**
	 * Return the application's validator for all properties types, if it has one.
	 */
	public @Nullable Validator sharedValidator() {
		String name = EnableConfigurationProperties.VALIDATOR_BEAN_NAME;
		return beanFactory().containsBean(name) ? beanFactory().getBean(name, Validator.class) : null;
	}

	private List<ConfigurationPropertiesBindHandlerAdvisor> findAdvisors() {
		return beanFactory().getBeanProvider(ConfigurationPropertiesBindHandlerAdvisor.class)
			.orderedStream()
			.filter((advisor) -> !(advisor instanceof StartupOnly))
			.toList();
	}

	private List<ConversionService> findConversionServices() {
		String name = ConfigurableApplicationContext.CONVERSION_SERVICE_BEAN_NAME;
		if (beanFactory().containsBean(name) && beanFactory().isTypeMatch(name, ConversionService.class)) {
			return List.of(beanFactory().getBean(name, ConversionService.class));
		}
		FormattingConversionService custom = new FormattingConversionService();
		DefaultConversionService.addCollectionConverters(custom);
		boolean customized = !ApplicationConversionService
			.addBeans(custom, beanFactory(), ConfigurationPropertiesBinding.VALUE)
			.isEmpty();
		List<ConversionService> services = new ArrayList<>();
		if (customized) {
			custom.addConverter(new TreeValueConverter(custom));
			services.add(custom);
		}
		ConversionService general = beanFactory().getConversionService();
		if (general != null) {
			services.add(general);
		}
		if (customized || general == null) {
			services.add(ApplicationConversionService.getSharedInstance());
		}
		return services;
	}

	private ConfigurableListableBeanFactory beanFactory() {
		return this.context.getBeanFactory();
	}

	/**
	 * Keeps a value at a type's own prefix from being taken for the whole type.
	 */
	private static final class NestedPropertiesHandler extends AbstractBindHandler {

		NestedPropertiesHandler(BindHandler parent) {
			super(parent);
		}

		@Override
		public <T> Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
			boolean annotated = MergedAnnotations.from(target.getType().toClass())
				.isPresent(ConfigurationProperties.class);
			return annotated ? target.withBindRestrictions(BindRestriction.NO_DIRECT_PROPERTY) : target;
		}

	}

	/**
	 * Lets the application's converters from {@code String} read config tree files.
	 */
	private record TreeValueConverter(ConversionService delegate) implements ConditionalGenericConverter {

		@Override
		public Set<ConvertiblePair> getConvertibleTypes() {
			return Set.of(new ConvertiblePair(ConfigTreePropertySource.Value.class, Object.class));
		}

		@Override
		public boolean matches(TypeDescriptor sourceType, TypeDescriptor targetType) {
			return targetType.getType() != byte[].class && !targetType.getType().isAssignableFrom(sourceType.getType())
					&& this.delegate.canConvert(TypeDescriptor.valueOf(String.class), targetType);
		}

		@Override
		public @Nullable Object convert(@Nullable Object source, TypeDescriptor sourceType, TypeDescriptor targetType) {
			return (source != null)
					? this.delegate.convert(source.toString(), TypeDescriptor.valueOf(String.class), targetType) : null;
		}

	}

}
