package dev.nodetrace.internal.wiring;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import javax.inject.Qualifier;

/** Marks the file tree with the hooks around it, but no cache. */
@Qualifier
@Retention(RetentionPolicy.RUNTIME)
@interface Hooked {}
