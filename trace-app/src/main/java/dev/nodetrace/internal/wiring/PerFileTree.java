package dev.nodetrace.internal.wiring;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** The scope of what lives as long as one {@link FilesComponent}. */
@jakarta.inject.Scope
@Retention(RetentionPolicy.RUNTIME)
@interface PerFileTree {}
