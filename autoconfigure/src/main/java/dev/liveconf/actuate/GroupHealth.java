package dev.liveconf.actuate;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

import dev.liveconf.reload.rollout.HealthProbe;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.health.actuate.endpoint.CompositeHealthDescriptor;
import org.springframework.boot.health.actuate.endpoint.HealthDescriptor;
import org.springframework.boot.health.actuate.endpoint.HealthEndpoint;
import org.springframework.boot.health.actuate.endpoint.HealthEndpointGroups;
import org.springframework.boot.health.contributor.Status;

/**
 * Tells whether a health group is up, as the health endpoint would.
 */
public final class GroupHealth implements HealthProbe.Check {

	private final HealthEndpoint endpoint;

	private final @Nullable String group;

	private GroupHealth(HealthEndpoint endpoint, @Nullable String group) {
		this.endpoint = endpoint;
		this.group = group;
	}

	/**
	 * Return the check, or {@code null} if the application has no health endpoint.
	 * @param group the group, or {@code null} for all of its health
	 */
	public static HealthProbe.@Nullable Check of(ListableBeanFactory beanFactory, @Nullable String group) {
		HealthEndpoint endpoint = beanFactory.getBeanProvider(HealthEndpoint.class).getIfUnique();
		return (endpoint != null) ? new GroupHealth(endpoint, group) : null;
	}

	public static Set<String> groupsOf(ListableBeanFactory beanFactory) {
		return new TreeSet<>(beanFactory.getBean(HealthEndpointGroups.class).getNames());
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

}
