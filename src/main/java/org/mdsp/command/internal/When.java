package org.mdsp.command.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says when an option applies. Otherwise dialogs disable it, the recorder leaves it out, and a
 * value other than its default is refused.
 *
 * <p>A condition is {@code name=a|b} or {@code name!=a|b}; an option without a value equals the
 * empty text. Conditions joined by {@code " & "} must all hold, and of several entries, one. An
 * {@code =} condition on an option that does not itself apply is false.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface When {
  /** The alternatives. */
  String[] value();
}
