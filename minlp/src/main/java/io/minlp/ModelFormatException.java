package io.minlp;

import java.io.IOException;

/**
 * A model file is malformed, is too large, or uses something that this solver does not support. The message names the
 * file, the line and the cause, and shows the line with a caret under the place.
 */
public final class ModelFormatException extends IOException {
    private static final long serialVersionUID = 1L;

    /**
     * Creates the exception.
     *
     * @param message what is wrong, and where
     */
    public ModelFormatException(String message) {
        super(message);
    }
}
