/** What providers there are and what keys they take: for services, help and completion. */
@NullMarked
package dev.tacit.commands.providers;

import org.jspecify.annotations.NullMarked;
