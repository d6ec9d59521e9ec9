package dev.nodetrace.internal.wiring;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import javax.inject.Qualifier;

/** Marks the file tree that the user gave, before any hook or cache wraps it. */
@Qualifier
@Retention(RetentionPolicy.RUNTIME)
@interface Unhooked {}
