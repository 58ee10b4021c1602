package dev.liveconf.model.usage;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.liveconf.Live;
import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Scope;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Each hint is followed: the second application is the first with the change that its
 * hint names.
 */
@ExtendWith(OutputCaptureExtension.class)
class HintTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	static Stream<Arguments> hints() {
		return Stream.of(Arguments.of(ValueInClass.class, "Add @Reloadable to its class.", ReloadableClass.class),
				Arguments.of(ValueInMethod.class, "Add @Reloadable to that method.", ReloadableMethod.class),
				Arguments.of(ValueInFinalClass.class, "Inject the @Value as a Live<T>, and call get() at each use.",
						LiveValue.class),
				Arguments.of(PlainProperties.class, "Inject Live<Settings>, and call get() at each use.",
						LiveProperties.class),
				Arguments.of(LookedUpRecord.class, "Inject Live<Settings> where you use it.", LiveProperties.class),
				Arguments.of(CopiedFromLive.class, "Ask for it at each use.", LiveProperties.class),
				Arguments.of(CopiedFromProxy.class, "Ask the bean at each use.", AskedProxy.class),
				Arguments.of(HeldInstance.class, "Inject Live<Pattern>, and call get() at each use.",
						LiveInstance.class),
				Arguments.of(HeldPrototype.class, "Ask an ObjectProvider for a new pattern at each use.",
						ProvidedPrototype.class));
	}

	@ParameterizedTest
	@MethodSource("hints")
	void keyFollowsAfterTheChangeThatItsHintNames(Class<?> before, String hint, Class<?> after, CapturedOutput output) {
		assertThat(edit(before).restartRequired()).containsExactly("own.name");
		assertThat(inUse()).isEqualTo("old");
		assertThat(output).containsPattern("Restart required: own.name. .* " + Pattern.quote(hint) + "\\R");
		assertThat(edit(after).restartRequired()).isEmpty();
		assertThat(inUse()).isEqualTo("new");
	}

	@ParameterizedTest
	@ValueSource(classes = { AskedByAMethod.class, ValueThatAMethodCopies.class, ReadByAFactoryBean.class,
			KeptValidator.class })
	void listsWithoutAHintWhereNoOneChangeHelps(Class<?> application, CapturedOutput output) {
		assertThat(edit(application).restartRequired()).containsExactly("own.name");
		assertThat(inUse()).isEqualTo("old");
		assertThat(output).containsPattern("Restart required: own.name. .*, which [^.]*\\.\\R");
	}

	@Test
	void beanThatOnlyActsWhileItIsCreatedGetsNoHint(CapturedOutput output) {
		this.app.with(Installer.class).write("application.properties", "own.name=old").start();
		assertThat(this.app.write("application.properties", "own.name=new").reload().restartRequired())
			.containsExactly("own.name");
		assertThat(output).containsPattern("Restart required: own.name. .*, which [^.]*\\.\\R");
	}

	@Test
	void beanThatOnlyActsWhileItIsCreatedIsToldWhatARebuildDoes(CapturedOutput output) {
		this.app.with(Installer.class).start("--own.name=old", "--liveconf.reloadable=" + Installer.class.getName());
		assertThat(output).contains("Installer has nothing to call, so it works by what it does while it is created");
	}

	@Test
	void listsAKeyThatAdviceHasResolvedThoughItsBeanFollows() {
		assertThat(edit(InAdvice.class).restartRequired()).containsExactly("own.name");
		assertThat(inUse()).isEqualTo("new");
	}

	private ReloadResult edit(Class<?> application) {
		this.app.with(application, User.class).write("application.properties", "own.name=old").start();
		assertThat(inUse()).isEqualTo("old");
		return this.app.write("application.properties", "own.name=new").reload();
	}

	private String inUse() {
		return this.app.context().getBean(User.class).names.get(0).name();
	}

	static class Installer {

		@Autowired
		Environment injected;

		Installer(@Value("${own.name}") String name, ConfigurableEnvironment environment) {
			install(name, environment);
		}

		static void install(String name, ConfigurableEnvironment environment) {
			environment.setRequiredProperties(name);
		}

	}

	interface Named {

		String name();

	}

	record User(List<Named> names) {

	}

	@ConfigurationProperties("own")
	record Settings(String name) {

	}

	static class ValueInClass implements Named {

		@Value("${own.name}")
		private String name;

		@Override
		public String name() {
			return this.name;
		}

	}

	@Reloadable
	static class ReloadableClass extends ValueInClass {

	}

	static class ValueInMethod {

		@Bean
		Named named(@Value("${own.name}") String name) {
			return () -> name;
		}

	}

	static class ReloadableMethod {

		@Bean
		@Reloadable
		Named named(@Value("${own.name}") String name) {
			return () -> name;
		}

	}

	static final class ValueInFinalClass extends ValueInClass {

	}

	static final class LiveValue implements Named {

		@Value("${own.name}")
		private Live<String> name;

		@Override
		public String name() {
			return this.name.get();
		}

	}

	@EnableConfigurationProperties(Settings.class)
	record PlainProperties(Settings settings) implements Named {

		@Override
		public String name() {
			return this.settings.name();
		}

	}

	@EnableConfigurationProperties(Settings.class)
	record LookedUpRecord(BeanFactory beans) implements Named {

		@Override
		public String name() {
			return this.beans.getBean(Settings.class).name();
		}

	}

	@EnableConfigurationProperties(Settings.class)
	record LiveProperties(Live<Settings> settings) implements Named {

		@Override
		public String name() {
			return this.settings.get().name();
		}

	}

	abstract static class Copy implements Named {

		private final String name;

		Copy(String name) {
			this.name = name;
		}

		@Override
		public final String name() {
			return this.name;
		}

	}

	@EnableConfigurationProperties(Settings.class)
	static final class CopiedFromLive extends Copy {

		CopiedFromLive(Live<Settings> settings) {
			super(settings.get().name());
		}

	}

	static class Sources {

		@Bean
		@Reloadable
		Supplier<String> supplier(@Value("${own.name}") String name) {
			return () -> name;
		}

		@Bean
		@Reloadable
		Pattern pattern(@Value("${own.name}") String name) {
			return Pattern.compile(name);
		}

	}

	@Import(Sources.class)
	static final class CopiedFromProxy extends Copy {

		CopiedFromProxy(Supplier<String> supplier) {
			super(supplier.get());
		}

	}

	@Import(Sources.class)
	record AskedProxy(Supplier<String> supplier) implements Named {

		@Override
		public String name() {
			return this.supplier.get();
		}

	}

	@Import(Sources.class)
	static final class HeldInstance extends Copy {

		HeldInstance(Pattern pattern) {
			super(pattern.pattern());
		}

	}

	@Import(Sources.class)
	record LiveInstance(Live<Pattern> pattern) implements Named {

		@Override
		public String name() {
			return this.pattern.get().pattern();
		}

	}

	static class Prototype {

		@Bean
		@Scope("prototype")
		Pattern pattern(@Value("${own.name}") String name) {
			return Pattern.compile(name);
		}

	}

	@Import(Prototype.class)
	static final class HeldPrototype extends Copy {

		HeldPrototype(Pattern pattern) {
			super(pattern.pattern());
		}

	}

	@Import(Prototype.class)
	record ProvidedPrototype(ObjectProvider<Pattern> patterns) implements Named {

		@Override
		public String name() {
			return this.patterns.getObject().pattern();
		}

	}

	static class AskedByAMethod {

		@Bean
		Supplier<String> supplier(@Value("${own.name}") String name) {
			return () -> name;
		}

		@Bean
		Named named(Supplier<String> supplier) {
			String name = supplier.get();
			return () -> name;
		}

	}

	@Import(ValueThatAMethodCopies.Source.class)
	static class ValueThatAMethodCopies {

		@Bean
		Named named(Source source) {
			String name = source.name();
			return () -> name;
		}

		record Source(@Value("${own.name}") String name) {
		}

	}

	record ReadByAFactoryBean(Environment environment) implements FactoryBean<Named> {

		@Override
		public Named getObject() {
			String name = this.environment.getProperty("own.name");
			return () -> name;
		}

		@Override
		public Class<?> getObjectType() {
			return Named.class;
		}

	}

	@Reloadable
	@EnableResilientMethods(proxyTargetClass = true)
	static class InAdvice extends ValueInClass {

		@Retryable(maxRetriesString = "#{'${own.name}'.length()}")
		void call() {
		}

	}

	@Retention(RetentionPolicy.RUNTIME)
	@Constraint(validatedBy = NameValidator.class)
	@interface KnownName {

		String message() default "unknown";

		Class<?>[] groups() default {};

		Class<? extends Payload>[] payload() default {};

	}

	@Reloadable
	static class NameValidator implements ConstraintValidator<KnownName, String> {

		@Value("${own.name}")
		private String name;

		@Override
		public boolean isValid(String value, ConstraintValidatorContext context) {
			return this.name.equals(value);
		}

	}

	@Import({ LocalValidatorFactoryBean.class, NameValidator.class })
	record KeptValidator(LocalValidatorFactoryBean validator) implements Named {

		@Override
		public String name() {
			return this.validator.validate(new Form("old")).isEmpty() ? "old" : "new";
		}

	}

	record Form(@KnownName String name) {

	}

}
