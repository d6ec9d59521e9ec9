/**
 * The one matcher of globs. Each dialect, which is ours, that of workspaces, git's or nft's, only
 * reads its text into a {@link dev.nodetrace.fs.internal.Piece}.
 */
@NullMarked
package dev.nodetrace.fs.internal;

import org.jspecify.annotations.NullMarked;
