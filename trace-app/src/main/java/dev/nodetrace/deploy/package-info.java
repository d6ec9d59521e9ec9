/**
 * What to do with a trace: ship it ({@link dev.nodetrace.deploy.Deployment}), weigh it ({@link
 * dev.nodetrace.deploy.Sizes}) and explain it ({@link dev.nodetrace.deploy.Chains}).
 */
@NullMarked
package dev.nodetrace.deploy;

import org.jspecify.annotations.NullMarked;
