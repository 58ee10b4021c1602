package dev.liveconf.format.reader;

/**
 * Where one {@code key = value} is in the text of a line-based format, for changing it in
 * place.
 *
 * @param key the full key
 * @param start the offset of its line
 * @param valueStart the offset of the value, with any quote
 * @param valueEnd the offset after the value
 * @param end the offset after its last line, and that line's end
 */
public record Assignment(String key, int start, int valueStart, int valueEnd, int end) {

}
