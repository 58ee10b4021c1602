package dev.liveconf.cloud;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.reload.Candidate;
import dev.liveconf.reload.PreparedChange;
import dev.liveconf.reload.TransactionParticipant;
import dev.liveconf.reload.event.ContextMulticaster;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cloud.context.environment.EnvironmentChangeEvent;
import org.springframework.cloud.context.properties.ConfigurationPropertiesRebinder;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Does for the keys of an edit what Spring Cloud's refresh does for all: binds their
 * properties beans again in place, and has what is made from those made anew. This is a
 * step after the commit, so a failure leaves its keys listed and takes nothing back.
 */
public final class Rebinder implements TransactionParticipant {

	private final ConfigurableApplicationContext context;

	private final ScopeRefresher scope;

	private final RefreshReport report;

	public Rebinder(ConfigurableApplicationContext context, ScopeRefresher scope, RefreshReport report) {
		this.context = context;
		this.scope = scope;
		this.report = report;
	}

	@Override
	public PreparedChange prepare(Candidate candidate) {
		if (candidate.difference().changedIds().isEmpty()) {
			return PreparedChange.NONE;
		}
		return (steps) -> {
			steps.apply("Spring Cloud's refresh", List.of(() -> refresh(candidate)), (applied) -> {
			});
			steps.outdateReport();
		};
	}

	private void refresh(Candidate candidate) {
		ConfigurableListableBeanFactory beanFactory = this.context.getBeanFactory();
		ConfigDifference difference = candidate.difference();
		ConfigurationPropertiesRebinder rebinder = beanFactory.getBean(ConfigurationPropertiesRebinder.class);
		Set<String> outdated = new HashSet<>();
		for (PropertiesType type : candidate.values().stack().types()) {
			// Boot's own types reach nothing by being bound again.
			boolean wanted = difference.needsRebind(type) && !type.isValueObject()
					&& !ApplicationCode.isBoot(type.beanClass());
			if (wanted && beanFactory.containsSingleton(type.beanName()) && rebinder.rebind(type.beanName())) {
				outdated.addAll(List.of(beanFactory.getDependentBeans(type.beanName())));
			}
		}
		publishChange(difference);
		List<RefreshAwareLibrary> libraries = RefreshAwareLibrary.in(beanFactory)
			.stream()
			.filter((library) -> difference.changedIds().stream().anyMatch(library::takes))
			.toList();
		libraries.forEach((library) -> outdated.addAll(library.scopedBeans(beanFactory)));
		this.scope.refresh(() -> difference, outdated, !libraries.isEmpty());
		this.report.noteRebound();
	}

	/**
	 * Spring Cloud's own listener would bind every bean again, and ours would reload.
	 */
	private void publishChange(ConfigDifference difference) {
		new ContextMulticaster(this.context, (listener, call) -> {
			if (!(listener instanceof ConfigurationPropertiesRebinder || listener instanceof RefreshBridge)) {
				call.run();
			}
		}).multicastEvent(new EnvironmentChangeEvent(this.context, RefreshBridge.keysAsWritten(difference)));
	}

}
