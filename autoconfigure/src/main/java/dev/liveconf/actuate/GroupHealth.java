package dev.liveconf.actuate;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

import dev.liveconf.reload.rollout.HealthProbe;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.health.actuate.endpoint.CompositeHealthDescriptor;
import org.springframework.boot.health.actuate.endpoint.HealthDescriptor;
import org.springframework.boot.health.actuate.endpoint.HealthEndpoint;
import org.springframework.boot.health.actuate.endpoint.HealthEndpointGroups;
import org.springframework.boot.health.autoconfigure.actuate.endpoint.HealthEndpointProperties;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.health.registry.HealthContributorRegistry;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * Tells whether a health group is up, as the health endpoint would.
 */
public final class GroupHealth implements HealthProbe.Check {

	private static final String ENDPOINT_CONFIGURATION = "org.springframework.boot.health.autoconfigure.actuate.endpoint.HealthEndpointConfiguration";

	private final HealthEndpoint endpoint;

	private final Set<String> groups;

	private final @Nullable String group;

	private GroupHealth(BeanFactory beans, @Nullable String group) {
		this.endpoint = beans.getBean(HealthEndpoint.class);
		this.groups = new TreeSet<>(beans.getBean(HealthEndpointGroups.class).getNames());
		this.group = group;
	}

	/**
	 * Return the check, or {@code null} if the application has no health indicators.
	 * @param group the group, or {@code null} for all of its health
	 */
	public static @Nullable GroupHealth of(ConfigurableApplicationContext context, @Nullable String group) {
		if (context.getBeanProvider(HealthEndpoint.class).getIfUnique() != null) {
			return new GroupHealth(context, group);
		}
		return (context.getBeanProvider(HealthContributorRegistry.class).getIfUnique() != null)
				? new GroupHealth(withPrivateEndpoint(context), group) : null;
	}

	/**
	 * Have Boot set up the endpoint and its groups where the application does not see
	 * them. Boot leaves both out if the endpoint is not exposed. With no parent context,
	 * this one sends the application no event.
	 */
	private static BeanFactory withPrivateEndpoint(ConfigurableApplicationContext application) {
		AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
		context.setEnvironment(application.getEnvironment());
		context.setClassLoader(application.getClassLoader());
		context.getBeanFactory().setParentBeanFactory(application.getBeanFactory());
		context.register(EndpointProperties.class,
				ClassUtils.resolveClassName(ENDPOINT_CONFIGURATION, application.getClassLoader()));
		context.refresh();
		return context;
	}

	public Set<String> groups() {
		return this.groups;
	}

	@Override
	public @Nullable String fault() {
		HealthDescriptor health = (this.group != null) ? this.endpoint.healthForPath(this.group)
				: this.endpoint.health();
		if (health != null && Status.UP.equals(health.getStatus())) {
			return null;
		}
		Map<String, HealthDescriptor> components = (health instanceof CompositeHealthDescriptor composite)
				? composite.getComponents() : null;
		StringJoiner faults = new StringJoiner(", ")
			.setEmptyValue("health is " + ((health != null) ? health.getStatus() : Status.UNKNOWN));
		Objects.requireNonNullElse(components, Map.<String, HealthDescriptor>of()).forEach((name, component) -> {
			if (!Status.UP.equals(component.getStatus())) {
				faults.add(name + " is " + component.getStatus());
			}
		});
		return faults.toString();
	}

	@EnableConfigurationProperties(HealthEndpointProperties.class)
	static class EndpointProperties {

	}

}
