/**
 * What all commands share: their options, read from the annotations, and the list of commands.
 * Nothing here is promised to stay.
 */
package org.mdsp.command.internal;
