package org.mdsp.command.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Promises that the result for each block of {@code dims} (each plane, without that option) depends
 * on that block alone, and takes its place. A cluster may then share out the pieces of one stack.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Blockwise {}
