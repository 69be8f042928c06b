/**
 * Campaigns: their file, their plan, and the runner that captures them into a folder and resumes
 * them. Imports radios, {@code exchange}, {@code capture} and the methods' names.
 */
@NullMarked
package io.rfprint.campaign;

import org.jspecify.annotations.NullMarked;
