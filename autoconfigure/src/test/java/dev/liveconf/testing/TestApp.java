package dev.liveconf.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

import dev.liveconf.ConfigException;
import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.autoconfigure.LiveConfAutoConfiguration;
import dev.liveconf.autoconfigure.LiveConfComponents;
import dev.liveconf.core.report.ProblemReport;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.context.PropertyPlaceholderAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.ObjectUtils;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * An application on temporary files, with variables of its own. Register it as an
 * extension.
 */
public class TestApp implements BeforeEachCallback, AfterEachCallback {

	private final Map<String, Object> variables = new HashMap<>();

	private final List<ConfigurableApplicationContext> started = new ArrayList<>();

	private Consumer<SpringApplication> customizer = (application) -> {
	};

	private Class<?>[] sources = { Shop.Enabled.class, Base.class };

	private boolean watching;

	private Path directory;

	@Override
	public void beforeEach(ExtensionContext context) throws IOException {
		this.directory = Files.createTempDirectory("liveconf").toRealPath();
	}

	@Override
	public void afterEach(ExtensionContext context) throws IOException {
		this.started.forEach(ConfigurableApplicationContext::close);
		FileSystemUtils.deleteRecursively(this.directory);
	}

	public Path path(String name) {
		return this.directory.resolve(name);
	}

	public TestApp write(String name, String text) {
		return write(name, text.replace("{dir}", this.directory.toString()).getBytes(StandardCharsets.UTF_8));
	}

	public TestApp write(String name, byte[] content) {
		try {
			Files.createDirectories(path(name).getParent());
			Files.write(path(name), content);
			return this;
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	/**
	 * Write {@code application.toml} with the given lines under {@code [shop]}.
	 */
	public TestApp shop(String... lines) {
		return write("application.toml", "[shop]\n" + String.join("\n", lines) + "\n");
	}

	public String read(String name) {
		try {
			return Files.readString(path(name));
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	public TestApp delete(String name) {
		FileSystemUtils.deleteRecursively(path(name).toFile());
		return this;
	}

	public TestApp variable(String name, String value) {
		this.variables.put(name, value);
		return this;
	}

	public TestApp with(Class<?>... sources) {
		return only(ObjectUtils.addObjectToArray(sources, Base.class));
	}

	/**
	 * Use these sources alone, without liveconf's auto-configuration.
	 */
	public TestApp only(Class<?>... sources) {
		this.sources = sources;
		return this;
	}

	public TestApp customize(Consumer<SpringApplication> customizer) {
		this.customizer = customizer;
		return this;
	}

	public TestApp watching() {
		this.watching = true;
		return this;
	}

	public TestApp start(String... arguments) {
		this.started.add(run(arguments));
		return this;
	}

	/**
	 * Start an application that the caller closes.
	 */
	public ConfigurableApplicationContext run(String... arguments) {
		SpringApplication application = new SpringApplication(this.sources);
		StandardEnvironment environment = new StandardEnvironment();
		environment.getPropertySources()
			.replace("systemEnvironment", new SystemEnvironmentPropertySource("systemEnvironment", this.variables));
		application.setEnvironment(environment);
		application.setRegisterShutdownHook(false);
		application.setBannerMode(Banner.Mode.OFF);
		application.setLogStartupInfo(false);
		application.setWebApplicationType(WebApplicationType.NONE);
		application.setDefaultProperties(Map.of("spring.config.location", "optional:file:" + this.directory + "/",
				"liveconf.watch.enabled", this.watching));
		this.customizer.accept(application);
		return application.run(Arrays.stream(arguments)
			.map((argument) -> argument.replace("{dir}", this.directory.toString()))
			.toArray(String[]::new));
	}

	/**
	 * Return the report of a start that must fail, with short file names.
	 */
	public String failure(String... arguments) {
		Throwable failure = catchThrowable(() -> start(arguments));
		assertThat(failure).as("start-up failure").isNotNull();
		ConfigException found = ProblemReport.find(failure);
		if (found == null) {
			throw new AssertionError("Failed for another reason", failure);
		}
		return shorten(found.getMessage());
	}

	public String shorten(Object text) {
		return text.toString().replace(this.directory + "/", "");
	}

	public List<String> problems(ReloadResult result) {
		return result.problems()
			.stream()
			.map((problem) -> shorten(problem.origin() + ": " + problem.message()))
			.toList();
	}

	public ConfigurableApplicationContext context() {
		return this.started.get(this.started.size() - 1);
	}

	public ConfigurableEnvironment environment() {
		return context().getEnvironment();
	}

	public String property(String name) {
		return environment().getProperty(name);
	}

	public LiveConfig config() {
		return context().getBean(LiveConfig.class);
	}

	public LiveConfComponents components() {
		return context().getBean(LiveConfComponents.class);
	}

	public ReloadResult reload() {
		return config().reload();
	}

	public String fingerprint() {
		return config().snapshot().fingerprint();
	}

	public Live<Shop> live() {
		return context().getBean(Shop.Holder.class).live();
	}

	public Shop shop() {
		return live().get();
	}

	@ImportAutoConfiguration({ LiveConfAutoConfiguration.class, PropertyPlaceholderAutoConfiguration.class })
	static class Base {

	}

}
