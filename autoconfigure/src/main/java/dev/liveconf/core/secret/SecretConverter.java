package dev.liveconf.core.secret;

import java.util.Set;

import dev.liveconf.Secret;
import org.jspecify.annotations.Nullable;

import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.GenericConverter;

/**
 * Binds any single value to a {@link Secret}. Spring finds {@link Secret#of} for text by
 * itself, but not for a PIN that was written as a number.
 */
public final class SecretConverter implements GenericConverter {

	@Override
	public Set<ConvertiblePair> getConvertibleTypes() {
		return Set.of(new ConvertiblePair(Number.class, Secret.class),
				new ConvertiblePair(Boolean.class, Secret.class));
	}

	@Override
	public @Nullable Object convert(@Nullable Object source, TypeDescriptor sourceType, TypeDescriptor targetType) {
		return (source != null) ? Secret.of(source.toString()) : null;
	}

}
