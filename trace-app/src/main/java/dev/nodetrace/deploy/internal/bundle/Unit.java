package dev.nodetrace.deploy.internal.bundle;

/**
 * One file that esbuild is to write.
 *
 * @param staged its first module, from the folder in which esbuild runs
 * @param place where it goes in the output
 */
record Unit(String staged, String place, boolean isModule) {}
