package dev.liveconf.format;

import dev.liveconf.ConfigFiles;
import dev.liveconf.testing.Commands;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import static org.assertj.core.api.Assertions.assertThat;

class CloudPlatformTests {

	private static final String YAML = "shop:\n  max-items: %d\n---\nspring.config.activate.on-cloud-platform: KUBERNETES\nshop:\n  max-items: %d\n";

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void setTellsTheBaseFromTheBranch() {
		this.app.write("a.yaml", YAML.formatted(1, 2));
		ConfigFiles.set(this.app.path("a.yaml"), "shop.max-items", 3);
		assertThat(this.app.read("a.yaml")).isEqualTo(YAML.formatted(3, 2));
		ConfigFiles.set(this.app.path("a.yaml"), "on-cloud-platform.kubernetes.shop.max-items", 4);
		assertThat(this.app.read("a.yaml")).isEqualTo(YAML.formatted(3, 4));
	}

	@Test
	void diffAndFingerprintCoverTheBase() {
		this.app.write("a.yaml", YAML.formatted(1, 2)).write("b.yaml", YAML.formatted(3, 2));
		assertThat(Commands.run(this.app, "diff", "{dir}/a.yaml", "{dir}/b.yaml").out())
			.isEqualToNormalizingNewlines("- shop.max-items = 1\n+ shop.max-items = 3\n");
		assertThat(Commands.run(this.app, "fingerprint", "{dir}/a.yaml").out())
			.isNotEqualTo(Commands.run(this.app, "fingerprint", "{dir}/b.yaml").out());
	}

	@Test
	void tableAppliesOnlyOnItsPlatform() {
		this.app.write("application.toml", "shop.max-items = 1\non-cloud-platform.cloud-foundry.shop.max-items = 2");
		assertThat(this.app.start().shop().maxItems()).isEqualTo(1);
		assertThat(this.app.start("--spring.main.cloud-platform=cloud_foundry").shop().maxItems()).isEqualTo(2);
		assertThat(Texts.refusal("toml", "on-cloud-platform.k8s.a = 1"))
			.contains("on-cloud-platform.k8s is not one of none, cloud-foundry");
	}

}
