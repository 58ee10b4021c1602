package dev.liveconf.reload.client;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.usage.KeyApplier;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.Candidate;
import dev.liveconf.reload.PreparedChange;
import dev.liveconf.reload.TransactionParticipant;
import dev.liveconf.reload.apply.Apply;
import dev.liveconf.reload.bean.CreatedBean;
import dev.liveconf.reload.bean.InstanceHandler;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Joins the {@link ClientEntry entries} to the transaction, the rebuild of a bean and the
 * report. Those that are off are readers too, so that a key which waits for a restart can
 * name the entry that would apply it. Any thread may call.
 */
public final class Clients implements InstanceHandler, TransactionParticipant {

	private final ConfigurableApplicationContext context;

	private final Set<Apply> enabled;

	private final Supplier<EffectiveValues> firstValues;

	private final Supplier<List<ClientKeyApplier>> appliers = SingletonSupplier.of(this::find);

	public Clients(ConfigurableApplicationContext context, Supplier<EffectiveValues> firstValues) {
		this.context = context;
		this.enabled = Apply.enabledIn(context.getEnvironment());
		this.firstValues = firstValues;
	}

	public List<? extends KeyApplier> appliers() {
		return this.appliers.get();
	}

	private List<ClientKeyApplier> find() {
		ConfigurableListableBeanFactory beanFactory = this.context.getBeanFactory();
		List<ClientKeyApplier> found = new ArrayList<>();
		for (ClientEntry entry : ClientEntries.of(EnumSet.allOf(Apply.class))) {
			List<String> clients = Stream.of(beanFactory.getBeanDefinitionNames())
				.filter((name) -> entry.clientType(beanFactory, name) != null)
				.toList();
			boolean on = this.enabled.contains(entry.apply());
			boolean works = on ? clients.stream().allMatch(ReloadableDefinitions.of(beanFactory)::contains)
					: entry.whyNoProxy(beanFactory) == null;
			if (!clients.isEmpty() && works) {
				found.add(new ClientKeyApplier(entry, clients, on, beanFactory, this.firstValues));
			}
		}
		return found;
	}

	private Stream<ClientKeyApplier> enabledAppliers() {
		return this.enabled.isEmpty() ? Stream.empty() : this.appliers.get().stream().filter(ClientKeyApplier::enabled);
	}

	private Stream<ClientKeyApplier> of(String beanName) {
		return enabledAppliers().filter((applier) -> applier.clients().contains(beanName));
	}

	@Override
	public PreparedChange prepare(Candidate candidate) {
		for (ClientKeyApplier applier : enabledAppliers().toList()) {
			for (EffectiveValue changed : candidate.difference().changedValues()) {
				if (applier.applies(changed.id()) && candidate.values().get(changed.id()) != null) {
					applier.entry().checkValue(changed, candidate.problems());
				}
			}
		}
		return PreparedChange.NONE;
	}

	@Override
	public boolean canFollow(String beanName, EffectiveValues values) {
		return of(beanName).allMatch((applier) -> applier.fits(values));
	}

	@Override
	public void check(CreatedBean next, EffectiveValues values) {
		for (ClientKeyApplier applier : of(next.beanName()).toList()) {
			try {
				applier.entry().check(next.value(), values.stack().binder());
			}
			catch (Exception ex) {
				ReflectionUtils.rethrowRuntimeException(ex);
			}
		}
	}

	@Override
	public void started(CreatedBean next) {
		of(next.beanName()).forEach((applier) -> applier.entry().started(next.value()));
	}

}
