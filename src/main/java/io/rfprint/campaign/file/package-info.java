/**
 * Internal: reads a campaign file's YAML into a plan. It is an inner package of {@code campaign},
 * and carries no promise.
 */
@NullMarked
package io.rfprint.campaign.file;

import org.jspecify.annotations.NullMarked;
