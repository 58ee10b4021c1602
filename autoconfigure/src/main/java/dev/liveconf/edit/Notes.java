package dev.liveconf.edit;

import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.source.Document;

/**
 * What an example file has besides its settings.
 *
 * @param comments the lines above a setting, by its name
 * @param disabled the names of the settings that are only shown, in a comment
 */
public record Notes(Map<String, List<String>> comments, Set<String> disabled) {

	public static final Notes NONE = new Notes(Map.of(), Set.of());

	List<Document> withoutDisabled(List<Document> documents) {
		return documents.stream()
			.map((document) -> document.withSettings(document.settings()
				.stream()
				.filter((setting) -> !this.disabled.contains(setting.path().toString()))
				.toList()))
			.toList();
	}

}
