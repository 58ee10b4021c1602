package dev.liveconf.core.key;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class KeyIdTests {

	@ParameterizedTest
	@CsvSource({ "shop.max-items, shop.maxItems", "shop.max_items, SHOP.MAXITEMS", "shop.hosts[0], shop.hosts.0" })
	void isTheSameForAllSpellings(String one, String other) {
		assertThat(KeyId.of(one)).isEqualTo(KeyId.of(other)).hasSameHashCodeAs(KeyId.of(other));
	}

	@Test
	void keepsMapKeysApartThatOnlyTheFingerprintJoins() {
		assertThat(KeyId.of("labels[a-b]")).isNotEqualTo(KeyId.of("labels[ab]"));
		assertThat(KeyId.of("labels[a-b]").canonical()).isEqualTo(KeyId.of("labels.ab"));
	}

	@ParameterizedTest
	@CsvSource({ "a.b, a, true, true", "a, a, true, false", "ab, a, false, false", "a, a.b, false, false",
			"a[x.y], a, true, true", "a, '', true, true" })
	void isUnderWholeElementsOnly(String key, String prefix, boolean atOrUnder, boolean under) {
		assertThat(KeyId.of(key).isAtOrUnder(KeyId.of(prefix))).isEqualTo(atOrUnder);
		assertThat(KeyId.of(key).isUnder(KeyId.of(prefix))).isEqualTo(under);
	}

	@Test
	void takesAMapKeyWithDotsForOneElement() {
		assertThat(KeyId.of("a[x.y].b").ancestors()).containsExactly(KeyId.of("a[x.y]"), KeyId.of("a"));
		assertThat(KeyId.of("[x.y]").parent()).isEqualTo(KeyId.ROOT);
	}

	@Test
	void findsDescendantsAndNoNeighbours() {
		SortedMap<KeyId, String> map = new TreeMap<>();
		Stream.of("a", "a.b", "a[x.y]", "ab", "a0").forEach((name) -> map.put(KeyId.of(name), name));
		assertThat(KeyId.of("a").descendantsIn(map)).containsValues("a.b", "a[x.y]").hasSize(2);
	}

}
