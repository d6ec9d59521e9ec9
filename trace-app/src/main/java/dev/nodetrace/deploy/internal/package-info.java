/** What deployments and the command line share. Not for users: it may change in any release. */
@NullMarked
package dev.nodetrace.deploy.internal;

import org.jspecify.annotations.NullMarked;
