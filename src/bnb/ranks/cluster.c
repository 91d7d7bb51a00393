#include "bnb/ranks/cluster.h"

#include <stdlib.h>

/* A message is its length in words, its body, the news, and the length of the news. A message of
 * length 0 stands for a failure. */
static void transfer_news(cluster_state *ranks, word_stream *stream) {
    monitor *watch = ranks->watch;
    int64_t value = watch->value;
    int64_t bound = watch->lower_bound;
    int stopped = (int)watch->stopped;
    bool is_contradicted = watch->is_contradicted;
    stream_number(stream, &value);
    stream_number(stream, &bound);
    stream_int(stream, &stopped, STOP_NONE, STOP_INTERRUPT);
    stream_flag(stream, &is_contradicted);
    watch->is_contradicted |= is_contradicted;
    if (value < ranks->known_value && (!stream->reads || value < watch->value)) {
        ranks->transfer_schedule(ranks->solver, stream);
    }
    /* The sender prunes with its value, so a rank that kept a dearer schedule could call it
     * optimal. */
    if (value < watch->value) {
        cluster_fail(ranks);
    }
    ranks->known_value = stream->reads ? min64(ranks->known_value, value) : ranks->known_value;
    monitor_raise_bound(watch, bound);
    if (stopped != STOP_NONE) {
        monitor_stop(watch, (stop_reason)stopped);
    }
}

void cluster_free(cluster_state *ranks) {
    free(ranks->outgoing.words);
    free(ranks->packet.words);
}

word_stream cluster_compose(cluster_state *ranks) {
    word_stream message = stream_into(&ranks->outgoing);
    stream_number(&message, &(int64_t){0});
    return message;
}

word_stream cluster_compose_command(cluster_state *ranks, cluster_command command) {
    word_stream message = cluster_compose(ranks);
    stream_number(&message, &(int64_t){command});
    return message;
}

void cluster_fail(cluster_state *ranks) {
    ranks->has_failed = true;
    if (ranks->watch != NULL) {
        monitor_stop(ranks->watch, STOP_INTERRUPT);
    }
}

static void send_and_receive(cluster_state *ranks, word_stream *message) {
    static const uint64_t failure = 0;
    const kb_cluster *link = ranks->link;
    if (ranks->watch != NULL && !ranks->has_failed) {
        size_t body = ranks->outgoing.count;
        transfer_news(ranks, message);
        stream_number(message, &(int64_t){(int64_t)(ranks->outgoing.count - body)});
    }
    if (ranks->has_failed || message->failed) {
        ranks->received = link->exchange(&failure, sizeof failure, link->context);
        return;
    }
    word_list *sent = &ranks->outgoing;
    sent->words[0] = sent->count;
    ranks->received = link->exchange(sent->words, sent->count * sizeof(uint64_t), link->context);
}

bool cluster_exchange(cluster_state *ranks, word_stream *message) {
    if (ranks->is_broken) {
        return false;
    }
    send_and_receive(ranks, message);
    const uint64_t *next = ranks->received;
    for (int rank = 0; rank < ranks->link->ranks && !ranks->is_broken; rank++) {
        ranks->is_broken = *next == 0;
        next += *next;
    }
    if (ranks->is_broken) {
        cluster_fail(ranks);
        return false;
    }
    next = ranks->received;
    for (int rank = 0; rank < ranks->link->ranks && ranks->watch != NULL; rank++) {
        next += *next;
        word_stream news = stream_from(next - 1 - next[-1], next[-1]);
        transfer_news(ranks, &news);
    }
    return true;
}

word_stream cluster_message(const cluster_state *ranks, int rank) {
    const uint64_t *message = ranks->received;
    for (int before = 0; before < rank; before++) {
        message += *message;
    }
    return stream_from(message + 1, *message - 1);
}

cluster_command cluster_await_command(cluster_state *ranks, word_stream *details) {
    word_stream nothing = cluster_compose(ranks);
    int command = COMMAND_LEAVE;
    if (cluster_exchange(ranks, &nothing)) {
        *details = cluster_message(ranks, 0);
        stream_int(details, &command, COMMAND_DISMISS, COMMAND_LEAVE);
    }
    return (cluster_command)command;
}
