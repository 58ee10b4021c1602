package dev.liveconf.reload.bean;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

import dev.liveconf.Reloadable;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.model.binding.RebuildBeanFactory;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.BeanInputs;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.DirectFieldAccessor;
import org.springframework.context.expression.StandardBeanExpressionResolver;
import org.springframework.expression.common.LiteralExpression;
import org.springframework.util.Assert;

/**
 * Has the container create the later instances of one {@link Reloadable} bean, from the
 * same definition and with the same post-processors as the first. It runs on the
 * transaction's thread, which sees the candidate's values by then.
 */
final class BeanRebuilder {

	private static final String EXPRESSIONS = "expressionCache";

	private final String beanName;

	private final ReloadableBeanServices services;

	private final Consumer<CreatedBean> release;

	/**
	 * Create a rebuilder.
	 * @param release destroys an instance that failed
	 */
	BeanRebuilder(String beanName, ReloadableBeanServices services, Consumer<CreatedBean> release) {
		this.release = release;
		this.beanName = beanName;
		this.services = services;
	}

	/**
	 * Create an instance from what this thread sees. If that fails, nothing of it stays
	 * open.
	 * @param alive the earlier instances, one of which the factory method may return
	 * again
	 * @param finish does for a new instance what start-up did for the first
	 */
	CreatedBean create(BeanInputs inputs, Supplier<Redactor> redactor, List<CreatedBean> alive,
			Consumer<CreatedBean> finish) {
		RebuildBeanFactory factory = new RebuildBeanFactory(this.services.beanFactory(), null);
		BeanCreation creation = BeanCreation.ofInstance(this.services.creations(), this.beanName, inputs);
		CreatedBean created = null;
		boolean finished = false;
		try (creation) {
			Object value = factory.create(this.beanName,
					(target) -> isOtherBean(target) || find(alive, target) != null);
			Object target = factory.plainInstance(this.beanName);
			Assert.isTrue(target != null, "A @Reloadable bean must not become null");
			created = find(alive, target);
			if (created == null) {
				created = adopt(value, target, factory, inputs, redactor);
				finish.accept(created);
			}
			finished = true;
			return created;
		}
		finally {
			forgetLiterals();
			if (!finished) {
				inputs.unsubscribe();
				// The container leaves open what fails in its init method, but here the
				// process goes on.
				Object target = factory.plainInstance(this.beanName);
				if (target != null && find(alive, target) == null) {
					this.release.accept((created != null) ? created : adopt(target, target, factory, inputs, redactor));
				}
			}
		}
	}

	/**
	 * Spring caches the resolved text of each {@code @Value} for good, and has no method
	 * to evict one. Each edit would add its values, former passwords too.
	 */
	private void forgetLiterals() {
		if (this.services.beanFactory()
			.getBeanExpressionResolver() instanceof StandardBeanExpressionResolver resolver) {
			DirectFieldAccessor fields = new DirectFieldAccessor(resolver);
			if (fields.isReadableProperty(EXPRESSIONS)
					&& fields.getPropertyValue(EXPRESSIONS) instanceof Map<?, ?> cache) {
				cache.values().removeIf(LiteralExpression.class::isInstance);
			}
		}
	}

	private CreatedBean adopt(Object value, Object target, RebuildBeanFactory factory, BeanInputs inputs,
			Supplier<Redactor> redactor) {
		return new CreatedBean(this.beanName,
				new CreatedBean.Creation(value, target, factory.definition(), factory.returnedExisting()), inputs,
				redactor, this.services.beanFactory());
	}

	private boolean isOtherBean(Object target) {
		return this.services.isOtherBean(target, this.beanName);
	}

	private static @Nullable CreatedBean find(List<CreatedBean> alive, Object target) {
		return alive.stream().filter((each) -> each.target() == target).findFirst().orElse(null);
	}

}
