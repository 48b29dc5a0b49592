import type { IncomingRequest, RealmName } from "@keyfold/api";
import type { FastifyReply, FastifyRequest } from "fastify";
import { type AddressRange, findClientAddress } from "../client-address";

export type DescribeRequest = (request: FastifyRequest, reply: FastifyReply) => IncomingRequest;

export function describeRequests(listener: RealmName, trustedProxies: AddressRange[]): DescribeRequest {
  return ({ id, headers, socket }, reply) => ({
    id,
    listener,
    headers,
    ip: findClientAddress(socket.remoteAddress ?? "", headers["x-forwarded-for"], trustedProxies),
    setCookie: (header) => void reply.header("set-cookie", header),
    setHeader: (name, value) => void reply.header(name, value),
  });
}
