package org.mdsp.command.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Choices of a shared enum that this command neither offers nor accepts. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Without {
  /** The choices, as users spell them. */
  String[] value();
}
