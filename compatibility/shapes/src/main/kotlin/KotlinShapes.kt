package dev.liveconf.compatibility

import java.time.Duration
import org.springframework.boot.context.properties.ConfigurationProperties

@ConfigurationProperties("kotlin-data")
data class KotlinData(
	val name: String = "default",
	val timeout: Duration = Duration.ofSeconds(5),
	val tags: List<String> = emptyList(),
) {
	val shouted = name.uppercase()
}

@ConfigurationProperties("mail")
data class KotlinMail(
	val host: String,
	val port: Int,
	val user: String?,
	val timeout: Duration = Duration.ofSeconds(5),
	val url: String = "smtp://$host",
)

@ConfigurationProperties("kotlin-bean")
class KotlinBean {
	var name: String? = null
	var tags: MutableList<String> = DEFAULTS
	val label: String by lazy { "label of $name" }

	companion object {
		val DEFAULTS = mutableListOf("default")
	}
}
