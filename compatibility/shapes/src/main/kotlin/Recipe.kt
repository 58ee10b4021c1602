package dev.liveconf.compatibility

import dev.liveconf.Live
import org.springframework.beans.factory.annotation.Value
import org.springframework.boot.context.properties.ConfigurationProperties
import org.springframework.stereotype.Component

@ConfigurationProperties("basket")
data class Basket(val currency: String, val maxItems: Int = 20)

@Component
class BasketRules(
	private val basket: Live<Basket>,
	@Value("\${basket-notice:none}") private val notice: Live<String>,
) {
	fun describe() = with(basket.get()) { "$maxItems in $currency: ${notice.get()}" }
}
