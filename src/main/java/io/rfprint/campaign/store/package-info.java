/**
 * Internal: a campaign's folder, with its records and recordings. It is an inner package of {@code
 * campaign}, and carries no promise.
 */
@NullMarked
package io.rfprint.campaign.store;

import org.jspecify.annotations.NullMarked;
