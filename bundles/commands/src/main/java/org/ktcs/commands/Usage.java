package org.ktcs.commands;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What the help of an {@link Action} says beyond its options. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Usage {
    /** Whole command lines, as they are typed. */
    String[] examples();

    /** Options that mean nothing to it, such as {@code --force}. They are accepted, and left out of help and completion. */
    String[] ignores() default {};
}
