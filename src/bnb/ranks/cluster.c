#include "bnb/ranks/cluster.h"

#include "model/order.h"

#include <stdlib.h>

/* A message is its length in words, its body, and the news. A length of 0 stands for a failure. */
enum { NEWS_NUMBERS = 3 };

typedef struct {
    int64_t value;
    int64_t bound;
    int stopped;
} news;

static size_t news_words(const cluster_state *ranks) {
    return ranks->best == NULL ? 0 : (size_t)(NEWS_NUMBERS + ranks->best->problem->jobs);
}

static void transfer_news(word_stream *stream, news *item) {
    stream_number(stream, &item->value);
    stream_number(stream, &item->bound);
    stream_int(stream, &item->stopped, STOP_NONE, STOP_INTERRUPT);
}

static void tell_news(incumbent *best, word_stream *message) {
    monitor *watch = best->watch;
    transfer_news(message, &(news){watch->value, watch->lower_bound, (int)watch->stopped});
    order_transfer(message, best->sequence, best->problem->jobs);
}

static void hear_news(incumbent *best, word_stream told) {
    news item = {0};
    transfer_news(&told, &item);
    if (item.value < best->watch->value) {
        int sequence[PROBLEM_MAX_JOBS];
        order_transfer(&told, sequence, best->problem->jobs);
        incumbent_offer(best, sequence);
    }
    monitor_raise_bound(best->watch, item.bound);
    if (item.stopped != STOP_NONE) {
        monitor_stop(best->watch, (stop_reason)item.stopped);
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
    if (ranks->best != NULL) {
        monitor_stop(ranks->best->watch, STOP_INTERRUPT);
    }
}

static void send_and_receive(cluster_state *ranks, word_stream *message) {
    static const uint64_t failure = 0;
    const kb_cluster *link = ranks->link;
    if (ranks->best != NULL && !ranks->has_failed) {
        tell_news(ranks->best, message);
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
    for (int rank = 0; rank < ranks->link->ranks && ranks->best != NULL; rank++) {
        next += *next;
        hear_news(ranks->best, stream_from(next - news_words(ranks), news_words(ranks)));
    }
    return true;
}

const uint64_t *cluster_part_of(const uint64_t *parts, int rank) {
    for (int before = 0; before < rank; before++) {
        parts += *parts;
    }
    return parts;
}

word_stream cluster_message(const cluster_state *ranks, int rank) {
    const uint64_t *message = cluster_part_of(ranks->received, rank);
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
