/**
 * Internal: tries a lab's links, and advises on them. It is an inner package of {@code campaign},
 * and carries no promise.
 */
@NullMarked
package io.rfprint.campaign.checkup;

import org.jspecify.annotations.NullMarked;
