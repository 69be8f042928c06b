/**
 * Internal: a campaign's folder, with its records and recordings. It is a room of {@code campaign},
 * and carries no promise.
 */
@NullMarked
package io.rfprint.campaign.store;

import org.jspecify.annotations.NullMarked;
