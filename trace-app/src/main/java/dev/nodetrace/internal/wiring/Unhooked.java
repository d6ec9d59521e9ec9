package dev.nodetrace.internal.wiring;

import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks the file tree that the user gave, before any hook or cache wraps it. */
@Qualifier
@Retention(RetentionPolicy.RUNTIME)
@interface Unhooked {}
