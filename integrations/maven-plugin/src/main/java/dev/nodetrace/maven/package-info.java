/**
 * The Maven plugin. Each goal turns its parameters into flags, and runs the command of the same
 * name in Maven's process. The goals and parameters of docs/maven-plugin.md are a promise to users,
 * and these classes are not.
 */
@NullMarked
package dev.nodetrace.maven;

import org.jspecify.annotations.NullMarked;
