/**
 * The searches through one file. Each finder starts from one kind of code, such as {@code require}
 * or {@code __dirname}, asks the package {@code values} what it needs to know, and gives what it
 * finds to the {@code ReferenceCollector}.
 */
@NullMarked
package dev.nodetrace.analyzer.internal.finders;

import org.jspecify.annotations.NullMarked;
