package dev.liveconf.actuate;

import java.util.Objects;

import dev.liveconf.core.text.Printable;
import org.jspecify.annotations.Nullable;

/**
 * Builds a page. Markup comes only from templates in the code, and every argument is
 * escaped.
 */
final class Html {

	private final StringBuilder html = new StringBuilder();

	/**
	 * Add a template, with an argument in place of each {@code {}}.
	 */
	Html add(String template, @Nullable Object... arguments) {
		int start = 0;
		for (Object argument : arguments) {
			int slot = template.indexOf("{}", start);
			this.html.append(template, start, slot);
			escape(Objects.toString(argument, ""), argument instanceof Name);
			start = slot + 2;
		}
		this.html.append(template, start, template.length());
		return this;
	}

	private void escape(String text, boolean breakable) {
		for (int i = 0; i < text.length(); i++) {
			char ch = text.charAt(i);
			if ("<>&\"'".indexOf(ch) >= 0) {
				this.html.append("&#").append((int) ch).append(';');
			}
			else if (Printable.isControl(ch) && ch != '\n' && ch != '\t') {
				this.html.append(Printable.of(String.valueOf(ch)));
			}
			else {
				this.html.append(ch).append((breakable && (ch == '.' || ch == '/')) ? "<wbr>" : "");
			}
		}
	}

	@Override
	public String toString() {
		return this.html.toString();
	}

	/**
	 * A key or a path, which may wrap after its dots and slashes.
	 */
	record Name(String text) {

		@Override
		public String toString() {
			return this.text;
		}

	}

}
