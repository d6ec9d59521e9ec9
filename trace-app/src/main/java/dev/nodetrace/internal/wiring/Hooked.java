package dev.nodetrace.internal.wiring;

import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks the file tree with the hooks around it, but no cache. */
@Qualifier
@Retention(RetentionPolicy.RUNTIME)
@interface Hooked {}
