package dev.liveconf.load.remote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.liveconf.ConfigException;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.core.thread.Failures;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.FileError;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.ProxyFactory;
import org.springframework.boot.bootstrap.BootstrapContext;
import org.springframework.boot.bootstrap.BootstrapContextClosedEvent;
import org.springframework.boot.bootstrap.BootstrapRegistry;
import org.springframework.boot.bootstrap.ConfigurableBootstrapContext;
import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.context.ApplicationListener;

/**
 * The remote imports of one run of the {@code check} command, which puts this into the
 * bootstrap context. An import that fails is then reported at its line, and with
 * {@code --offline} none is loaded.
 */
public final class CheckedImports {

	private static final String HINT = "To check the local files alone, add --offline.";

	private static final Pattern HOST = Pattern.compile("\\w://(?:[^/@\\s]*@)?([\\w.:\\[\\]-]+)");

	private final boolean offline;

	private final Map<String, ConfigDataLocation> seen = new LinkedHashMap<>();

	public CheckedImports(boolean offline) {
		this.offline = offline;
	}

	public static @Nullable CheckedImports of(BootstrapContext context) {
		return context.getOrElse(CheckedImports.class, null);
	}

	public void addTo(BootstrapRegistry registry) {
		registry.register(CheckedImports.class, BootstrapRegistry.InstanceSupplier.of(this));
	}

	boolean isOffline() {
		return this.offline;
	}

	void add(ConfigDataLocation location) {
		this.seen.putIfAbsent(location.getValue(), location);
	}

	/**
	 * Return the imports that were not loaded, each with its place.
	 */
	public List<String> leftOut() {
		List<String> names = new ArrayList<>();
		for (ConfigDataLocation location : this.offline ? this.seen.values() : List.<ConfigDataLocation>of()) {
			ConfigOrigin origin = ConfigOrigin.inFile(location.getOrigin());
			names.add(nameOf(location) + ((origin != null) ? " (" + origin + ")" : ""));
		}
		return names;
	}

	/**
	 * Word what another library's import has thrown. Its host may be a default, which
	 * only the exception tells.
	 */
	ConfigException failure(ConfigDataLocation location, Exception failure) {
		String host = Stream
			.concat(Failures.chain(failure).stream().map(Failures::describe), Stream.of(location.getValue()))
			.map(HOST::matcher)
			.filter(Matcher::find)
			.map((url) -> " from " + url.group(1))
			.findFirst()
			.orElse("");
		return ProblemReport.refusal(ProblemReport.INVALID, ConfigOrigin.inFile(location.getOrigin()),
				"spring.config.import", "the import " + nameOf(location) + " cannot be loaded" + host + ": "
						+ Redactor.CREDENTIALS_ONLY.reason(Failures.rootCause(failure)),
				HINT);
	}

	/**
	 * Return a bootstrap context that words what the close listeners of a loader throw.
	 * Spring Cloud's loader puts its failure off until then.
	 */
	@SuppressWarnings("unchecked")
	ConfigurableBootstrapContext reporting(ConfigurableBootstrapContext bootstrap, ConfigDataLocation location) {
		ProxyFactory factory = new ProxyFactory(bootstrap);
		factory.addAdvice((MethodInterceptor) (call) -> {
			if (call.getArguments().length == 1 && call.getArguments()[0] instanceof ApplicationListener<?> listener) {
				bootstrap.addCloseListener(
						(event) -> tell((ApplicationListener<BootstrapContextClosedEvent>) listener, event, location));
				return null;
			}
			return call.proceed();
		});
		return (ConfigurableBootstrapContext) factory.getProxy(getClass().getClassLoader());
	}

	private void tell(ApplicationListener<BootstrapContextClosedEvent> listener, BootstrapContextClosedEvent event,
			ConfigDataLocation location) {
		try {
			listener.onApplicationEvent(event);
		}
		catch (RuntimeException ex) {
			throw failure(location, ex);
		}
	}

	/**
	 * Move the error of a {@code liveconf:} URL to the line that imports it, if a file
	 * does.
	 */
	public FileError atItsImport(String url, FileError error) {
		for (ConfigDataLocation location : this.seen.values()) {
			ConfigOrigin origin = ConfigOrigin.inFile(location.getOrigin());
			if (location.getValue().contains(url) && origin != null && origin.file() != null) {
				return new FileError(origin, "the import " + error.origin() + " " + error.message(), HINT);
			}
		}
		return new FileError(error.origin(), error.message(), HINT);
	}

	/**
	 * A query may hold a token under any name.
	 */
	private static String nameOf(ConfigDataLocation location) {
		return Redactor.CREDENTIALS_ONLY.mask(location.getValue().replaceFirst("\\?.*", ""));
	}

}
