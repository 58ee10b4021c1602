package dev.liveconf.model.binding;

/**
 * Marks a post-processor or advisor that is about the application's real beans, and has
 * no part in making another instance.
 */
public interface StartupOnly {

}
