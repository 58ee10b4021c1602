package dev.liveconf.compatibility.catalogue

import dev.liveconf.Live
import dev.liveconf.Reloadable
import org.springframework.beans.factory.annotation.Value
import org.springframework.boot.context.properties.ConfigurationProperties
import org.springframework.context.event.EventListener

/** A class as Kotlin's Spring plugin leaves it. The default argument reads a field. */
@Reloadable
open class KotlinPager(@Value("\${v}") private val pageSize: Int) {
	open fun find(size: Int = pageSize) = "page of $size"
}

@Reloadable
@ConfigurationProperties
open class KotlinSettings {
	open var v: Int = 0

	open fun scaled(by: Int = v) = by * 10
}

@Reloadable
class KotlinFinal(@Value("\${v}") val name: String) {
	@EventListener
	fun on(answer: StringBuilder) {
		answer.append(name)
	}
}

class KotlinCaller(private val pager: KotlinPager, private val settings: KotlinSettings) {
	fun call() = pager.find() + settings.scaled()
}

class KotlinFollower(private val final: Live<KotlinFinal>) {
	fun call() = final.get().name
}
