package dev.liveconf.format.xml;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.FormatInputs;
import dev.liveconf.format.Position;
import dev.liveconf.format.reader.NodeCounter;
import dev.liveconf.load.source.Limits;

import org.springframework.util.StringUtils;

/**
 * Turns XML elements and attributes into the shared tree.
 */
final class XmlReader {

	private XmlReader() {
	}

	static ConfigNode.Table read(ConfigInput input) {
		ConfigNode.Table empty = new ConfigNode.Table(List.of(), input.position(1, 1));
		String text = input.text();
		try {
			XMLStreamReader xml = factory().createXMLStreamReader(new StringReader(text));
			ConfigNode root = empty;
			while (!text.isBlank() && xml.hasNext()) {
				int event = xml.next();
				if (event == XMLStreamConstants.DTD) {
					input.error(input.positionAt(Math.max(0, text.indexOf("<!DOCTYPE"))), "a DOCTYPE is not allowed",
							"For Java properties XML, import the file without liveconf: before it.");
					return empty;
				}
				root = (event == XMLStreamConstants.START_ELEMENT) ? new Elements(input, xml).read(0) : root;
			}
			return (root instanceof ConfigNode.Table table) ? table : empty;
		}
		catch (XMLStreamException ex) {
			Location at = ex.getLocation();
			// The parser's own messages quote the text.
			input.error((at != null) ? input.position(at.getLineNumber(), at.getColumnNumber()) : empty.position(),
					(ex instanceof RefusedException refused) ? refused.reason
							: "invalid XML: a tag is not closed or matched, or an & or < is not escaped",
					null);
			return empty;
		}
	}

	private static XMLInputFactory factory() {
		XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
		factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
		factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
		// Newer runtimes stop at 100 levels by themselves.
		factory.setProperty("jdk.xml.maxElementDepth", 2 * Limits.DEPTH);
		return factory;
	}

	private static final class Elements {

		private static final int MAX_SEARCHED_LINE = 2000;

		private final ConfigInput input;

		private final XMLStreamReader xml;

		private final NodeCounter nodes = new NodeCounter(Limits.VALUES);

		Elements(ConfigInput input, XMLStreamReader xml) {
			this.input = input;
			this.xml = xml;
		}

		ConfigNode read(int depth) throws XMLStreamException {
			Location start = this.xml.getLocation();
			String excess = this.nodes.add(depth);
			if (excess != null) {
				throw new RefusedException(excess, start);
			}
			Position position = this.input.position(start.getLineNumber(), start.getColumnNumber());
			Map<String, List<ConfigNode>> children = attributes(position);
			StringBuilder text = new StringBuilder();
			for (int event = this.xml.next(); event != XMLStreamConstants.END_ELEMENT; event = this.xml.next()) {
				if (event == XMLStreamConstants.START_ELEMENT) {
					children.computeIfAbsent(this.xml.getLocalName(), (name) -> new ArrayList<>()).add(read(depth + 1));
				}
				else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
					text.append(this.xml.getText());
				}
			}
			ConfigNode value = new ConfigNode.Value(text.toString().strip(), position);
			if (children.isEmpty()) {
				return value;
			}
			if (!text.toString().isBlank()) {
				children.computeIfAbsent("value", (name) -> new ArrayList<>()).add(value);
			}
			List<ConfigNode.Member> members = new ArrayList<>();
			children.forEach((name, nodes) -> members.add(new ConfigNode.Member(name, true,
					(nodes.size() > 1) ? new ConfigNode.Sequence(nodes, nodes.get(0).position()) : nodes.get(0))));
			return new ConfigNode.Table(members, position);
		}

		private Map<String, List<ConfigNode>> attributes(Position tagEnd) {
			Map<String, List<ConfigNode>> attributes = new LinkedHashMap<>();
			for (int i = 0; i < this.xml.getAttributeCount(); i++) {
				String name = this.xml.getAttributeLocalName(i);
				if (!StringUtils.hasLength(this.xml.getAttributeNamespace(i))) {
					attributes.put(name, new ArrayList<>(
							List.of(new ConfigNode.Value(this.xml.getAttributeValue(i), locate(name, tagEnd)))));
				}
			}
			return attributes;
		}

		/**
		 * Search back from the end of a tag, which is all that the parser reports.
		 */
		private Position locate(String attribute, Position tagEnd) {
			if (tagEnd.column() > MAX_SEARCHED_LINE) {
				return tagEnd;
			}
			List<String> lines = FormatInputs.fileOf(this.input).lines();
			for (int line = Math.min(tagEnd.line(), lines.size()); line >= Math.max(1, tagEnd.line() - 100); line--) {
				String text = lines.get(line - 1);
				int found = text.lastIndexOf(attribute + "=",
						(line == tagEnd.line()) ? tagEnd.column() - 2 : text.length());
				if (found >= 0) {
					return this.input.position(line, found + attribute.length() + 2);
				}
			}
			return tagEnd;
		}

	}

	private static final class RefusedException extends XMLStreamException {

		private final String reason;

		RefusedException(String reason, Location location) {
			super(reason, location);
			this.reason = reason;
		}

	}

}
