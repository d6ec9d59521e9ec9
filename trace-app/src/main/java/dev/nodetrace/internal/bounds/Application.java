package dev.nodetrace.internal.bounds;

import java.util.function.Predicate;

/**
 * A program that a start command, {@code main} or {@code bin} starts.
 *
 * @param root the project that it may look at
 * @param allows whether the rules about its command let it have a file, by the name from the root
 * @param mayUse whether it is a command that may use such a file, be that a test or a document
 */
record Application(String entry, String root, Predicate<String> allows, Predicate<String> mayUse) {}
