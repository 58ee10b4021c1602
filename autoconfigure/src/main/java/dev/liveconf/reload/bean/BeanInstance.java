package dev.liveconf.reload.bean;

import java.util.Objects;

import dev.liveconf.Reloadable;
import dev.liveconf.model.code.SideEffects;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.generation.CommitSteps;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.ReloadableInstance;
import org.jspecify.annotations.Nullable;

/**
 * A generation's instance of a {@link Reloadable} bean. Two of these have the same
 * {@link CreatedBean} if the factory method returned the same object again.
 */
public final class BeanInstance extends ReloadableInstance {

	private final ReloadableBean bean;

	private final BeanInputs inputs;

	private volatile @Nullable CreatedBean created;

	BeanInstance(ReloadableBean bean, BeanInputs inputs, @Nullable CreatedBean created) {
		super(bean.name(), "the bean '" + bean.name() + "'");
		this.bean = bean;
		this.inputs = inputs;
		this.created = created;
	}

	CreatedBean created() {
		return Objects.requireNonNull(this.created);
	}

	@Override
	public Object peek() {
		return created().value();
	}

	@Override
	public BeanInputs inputs() {
		return this.inputs;
	}

	@Override
	public ReloadableInstance successor(EffectiveValues before, EffectiveValues after) {
		return new BeanInstance(this.bean, new BeanInputs(), null);
	}

	@Override
	protected void recordUse(Runnable noteCopy) {
		this.bean.holders().addCallerOfLive();
	}

	@Override
	public boolean isReplaceable(EffectiveValues values) {
		return this.bean.canFollow(values);
	}

	@Override
	public boolean isSettingsCarrier() {
		return this.bean.holders().role() == ReloadableDefinitions.Role.SETTINGS_CARRIER;
	}

	@Override
	public SideEffects sideEffects() {
		return created().isOwned() ? this.bean.effectsOf(created().target().getClass()) : SideEffects.NONE;
	}

	/**
	 * No bean is built for an edit that is known to be wrong.
	 */
	@Override
	public boolean build(ReloadableInstance running, ProblemCollector problems) {
		if (problems.hasErrors()) {
			return false;
		}
		this.created = this.bean.build(this.inputs, problems.values());
		return true;
	}

	@Override
	public void takeOver(DefaultConfigSnapshot former, CommitSteps steps) {
		this.bean.replace(this, former, steps);
	}

	@Override
	public void catchUp(CommitSteps steps) {
		this.bean.catchUp(steps);
	}

	@Override
	public void discard() {
		this.bean.discard(this);
	}

}
