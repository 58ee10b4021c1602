package javalin.example;

import lombok.Data;

/**
 * A class whose package starts as the JDK's do.
 */
@Data
public class Nested {

	private String name;

}
