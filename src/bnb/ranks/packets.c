#include "bnb/ranks/packets.h"

#include "base/arena.h"

/* The words that a packet starts with. */
enum { LENGTH, HAS_MORE, HEAD_WORDS };

/* Within one machine, the kernel pins each page that it copies from. One huge page saves a quarter
 * of the copy's time. */
void packets_prepare(cluster_state *ranks) {
    _Static_assert((HEAD_WORDS + PACKET_WORDS) * sizeof(uint64_t) <= HUGE_PAGE, "a packet fits");
    ranks->packet = (word_list){.words = allocate_huge_page(), .room = HEAD_WORDS + PACKET_WORDS};
    if (ranks->packet.words == NULL) {
        cluster_fail(ranks);
    }
}

static const uint64_t *pack(cluster_state *ranks, const packet_handler *own) {
    word_list *packed = &ranks->packet;
    word_stream packet = stream_into(packed);
    packed->count = HEAD_WORDS;
    bool has_more = own->pack(own->context, &packet);
    packed->words[LENGTH] = packed->count;
    packed->words[HAS_MORE] = has_more;
    return packed->words;
}

/* Stands in for a swap on a cluster that has none. Every rank then receives every packet, and only
 * the two partners send any. */
static const uint64_t *show_to_all(const kb_cluster *link, const uint64_t *packet) {
    return link->exchange(packet, packet[LENGTH] * sizeof *packet, link->context);
}

void packets_swap(cluster_state *ranks, int partner, const packet_handler *own) {
    const kb_cluster *link = ranks->link;
    for (bool goes_on = true; goes_on;) {
        const uint64_t *sent = pack(ranks, own);
        const uint64_t *received =
            link->swap != NULL
                ? link->swap(partner, sent, sent[LENGTH] * sizeof *sent, link->context)
                : cluster_part_of(show_to_all(link, sent), partner);
        goes_on = sent[HAS_MORE] != 0 || received[HAS_MORE] != 0;
        word_stream packet = stream_from(received + HEAD_WORDS, received[LENGTH] - HEAD_WORDS);
        own->unpack(own->context, &packet);
    }
}

static void stand_by(const kb_cluster *link, int partner) {
    static const uint64_t nothing[] = {[LENGTH] = 1};
    for (bool goes_on = true; goes_on;) {
        const uint64_t *packets = show_to_all(link, nothing);
        goes_on = packets[HAS_MORE] != 0 || cluster_part_of(packets, partner)[HAS_MORE] != 0;
    }
}

void packets_swap_with_master(cluster_state *ranks, const packet_handler *own) {
    const kb_cluster *link = ranks->link;
    for (int partner = 1; partner < link->ranks; partner++) {
        if (partner == link->rank) {
            packets_swap(ranks, 0, own);
        } else if (link->swap == NULL) {
            stand_by(link, partner);
        }
    }
}
