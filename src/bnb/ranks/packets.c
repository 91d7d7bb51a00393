#include "bnb/ranks/packets.h"

/* The words that a packet starts with. */
enum { LENGTH, HAS_MORE, HEAD_WORDS };

static const uint64_t empty_packet[HEAD_WORDS] = {[LENGTH] = HEAD_WORDS};

bool packet_has_room(const word_stream *packet, int64_t words) {
    return !packet->failed && (int64_t)packet->target->count < HEAD_WORDS + words;
}

static const uint64_t *pack(cluster_state *ranks, const packet_handler *own) {
    word_list *packed = &ranks->packet;
    word_stream packet = stream_into(packed);
    stream_bytes(&packet, (uint64_t[HEAD_WORDS]){0}, sizeof empty_packet);
    bool has_more = own->pack(own->context, &packet);
    if (packet.failed) {
        cluster_fail(ranks);
        return empty_packet;
    }
    packed->words[LENGTH] = packed->count;
    packed->words[HAS_MORE] = has_more;
    ranks->bytes_sent += (int64_t)(packed->count * sizeof(uint64_t));
    return packed->words;
}

static void unpack(const uint64_t *received, const packet_handler *own) {
    word_stream packet = stream_from(received + HEAD_WORDS, received[LENGTH] - HEAD_WORDS);
    own->unpack(own->context, &packet);
}

static void swap_directly(cluster_state *ranks, int partner, const packet_handler *own) {
    const kb_cluster *link = ranks->link;
    for (bool goes_on = true; goes_on;) {
        const uint64_t *sent = pack(ranks, own);
        const uint64_t *received =
            link->swap(partner, sent, sent[LENGTH] * sizeof *sent, link->context);
        goes_on = sent[HAS_MORE] != 0 || received[HAS_MORE] != 0;
        unpack(received, own);
    }
}

/* Every rank receives every packet, and takes only its partner's. */
static void swap_before_all(cluster_state *ranks, int partner, const packet_handler *own) {
    const kb_cluster *link = ranks->link;
    for (bool goes_on = true; goes_on;) {
        const uint64_t *sent = partner != link->rank ? pack(ranks, own) : empty_packet;
        const uint64_t *all = link->exchange(sent, sent[LENGTH] * sizeof *sent, link->context);
        goes_on = false;
        for (int rank = 0; rank < link->ranks; rank++, all += all[LENGTH]) {
            goes_on |= all[HAS_MORE] != 0;
            if (rank == partner && partner != link->rank) {
                unpack(all, own);
            }
        }
    }
}

void packets_swap(cluster_state *ranks, int partner, const packet_handler *own) {
    const kb_cluster *link = ranks->link;
    bool joins_all = link->swap != NULL && (link->swaps_among_workers || link->ranks == 2);
    if (partner != link->rank &&
        (joins_all || (link->swap != NULL && (partner == 0 || link->rank == 0)))) {
        swap_directly(ranks, partner, own);
        partner = link->rank;
    }
    if (!joins_all) {
        swap_before_all(ranks, partner, own);
    }
}
