package dev.liveconf.reload.client;

import java.net.URL;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

import dev.liveconf.ConfigProblem;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.reload.apply.Apply;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * The HTTP service proxies of {@code @ImportHttpServices}.
 */
final class HttpServicesEntry extends ClientEntry {

	/** Spring marks the definition of each proxy with this attribute. */
	private static final String GROUP_ATTRIBUTE = "httpServiceGroupName";

	private static final String REGISTRY = "httpServiceProxyRegistry";

	private static final String PREFIX = "spring.http.serviceclient";

	/**
	 * {@code java.net.URI} would refuse a template variable, or a load balancer's name.
	 */
	private static final Pattern URL = Pattern
		.compile("[a-zA-Z][\\w+.-]*://([^\\s/@]*@)?(\\[[^]]+]|[^\\s/:?#]+)(:(\\d{1,5}|\\{\\w+}))?([/?#].*)?");

	HttpServicesEntry() {
		super(Apply.HTTP_CLIENTS, "the HTTP service proxies", "http.client", "restclient", "webclient");
	}

	@Override
	List<String> keys() {
		return List.of(PREFIX);
	}

	@Override
	Set<String> carrierTypes() {
		return Set.of("org.springframework.boot.http.client.autoconfigure.service.HttpServiceClientProperties",
				"org.springframework.web.service.registry.HttpServiceGroupConfigurer");
	}

	@Override
	@Nullable Class<?> clientType(ConfigurableListableBeanFactory beanFactory, String beanName) {
		return beanFactory.getBeanDefinition(beanName).hasAttribute(GROUP_ATTRIBUTE)
				? BeanClasses.of(beanFactory, beanName) : null;
	}

	@Override
	boolean isSettingsCarrier(ConfigurableListableBeanFactory beanFactory, String beanName) {
		return beanName.equals(REGISTRY) || super.isSettingsCarrier(beanFactory, beanName);
	}

	@Override
	void checkValue(EffectiveValue value, ProblemCollector problems) {
		List<KeyId> ancestors = value.id().ancestors();
		boolean isBaseUrl = ancestors.size() > 1 && ancestors.get(1).equals(KeyId.of(PREFIX))
				&& KeyNames.uniform(value.name()).endsWith("baseurl");
		if (isBaseUrl && !value.text().isEmpty() && !URL.matcher(value.text()).matches()) {
			problems.add(ConfigProblem.Severity.ERROR, value, "must be a URL" + problems.butIs(value),
					"Write it as https://host/path.");
		}
	}

}
